"""The routes of content profiles. They show files' whole paths, so reading needs an account."""
