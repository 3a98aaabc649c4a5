"""What is asked: prices, limits and the state of the network today."""
