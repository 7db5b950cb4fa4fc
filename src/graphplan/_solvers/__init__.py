"""What the analytic routes share. Nothing here imports a method or a worksheet."""
