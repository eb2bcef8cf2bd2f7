"""The kernels of `moead`: plans as linked stops, the operators that breed them, and MOEA/D's selection."""
