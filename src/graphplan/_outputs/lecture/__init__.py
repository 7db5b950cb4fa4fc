"""Lectures: figures alone, frames that follow the recorded steps, and a film of the motion."""
