"""Step 2 of a load: turns items' links into edges, and checks the refinement rule."""
