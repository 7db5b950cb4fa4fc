"""`kind = "truss"`: a plane truss by the Maxwell-Cremona diagram, by its joints and by sections."""
