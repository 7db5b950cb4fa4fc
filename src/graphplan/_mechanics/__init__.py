"""The data that both routes read: loads, supports, sections, materials and the tables of standards."""
