"""A schedule goes in; the exported text, its cost, traces and violations come out."""
