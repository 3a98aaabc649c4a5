"""The printed daily plan: on a printer, in a preview, or as a PDF."""
