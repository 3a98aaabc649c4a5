"""Planning morning after morning through past days, beside the model's own controls."""
