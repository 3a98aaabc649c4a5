"""Why a day goes wrong: a fault of the model, an emergency, or a limit that is out of reach."""
