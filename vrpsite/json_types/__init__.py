"""The shapes of the JSON that leaves a process: for the database, for a solver process or for a browser.

Only types are declared here. The modules import nothing of Django, so that a solver process can use them.
"""
