"""Kinematics by laws of time: a point on its path, a train of wheels, and a point on a turning body."""
