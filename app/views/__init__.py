"""What the operator looks at. Views take values and emit signals; they hold none of the application's state."""
