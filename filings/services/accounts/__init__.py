"""People: their accounts, roles, invitations and tokens, and the records of their employers."""
