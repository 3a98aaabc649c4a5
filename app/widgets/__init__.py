"""The parts that every panel and chart is built from: theme, text, controls, prompts, tables and background work."""
