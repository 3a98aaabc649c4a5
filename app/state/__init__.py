"""What the operator is working on, as plain values. Nothing here imports Qt."""
