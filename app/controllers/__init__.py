"""What the window's commands do: planning, documents, readings and exports. They know nothing of the frame."""
