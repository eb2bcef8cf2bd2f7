"""How a run compares with the other runs of its instance, and with a reference plan or distance."""
