"""The controls, prompts and small editors that the window and the tariff editor share."""
