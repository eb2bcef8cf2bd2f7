"""What tests share: sample data, and real servers to start."""
