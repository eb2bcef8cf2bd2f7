"""Who is asking: the laptop's one user, or somebody who has signed in."""
