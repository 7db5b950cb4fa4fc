"""The solution as it is taught: the reactions, the Maxwell-Cremona diagram, the joints and the sections."""
