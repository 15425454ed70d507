"""The analysis of a profile: filters, histograms, views, samples and exports."""
