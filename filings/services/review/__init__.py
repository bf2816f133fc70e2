"""Writes that follow a submission, or lead up to one."""
