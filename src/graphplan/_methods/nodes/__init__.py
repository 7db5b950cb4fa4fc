"""What problems of forces at points share, be they nodes or the joints of a truss."""
