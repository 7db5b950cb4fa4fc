"""What the readers of any material share."""

from graphplan._files.entries import Table
from graphplan._language.catalogue import Amount

_USUAL_STRAIN = (1e-5, 0.05)  # a limiting stress over the modulus of elasticity


def warn_of_stresses(material: Table, modulus: float, *keys: str) -> None:
    """Of those among these limiting stresses that no real material has beside that modulus."""
    least, most = _USUAL_STRAIN
    for key in keys:
        if key in material and not least <= material[key].number() / modulus <= most:
            material[key].warn("buckling.warn.strain", text=material[key].text(), modulus=Amount(modulus / 1e9, "GPa"))
