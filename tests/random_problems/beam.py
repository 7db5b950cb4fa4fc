from topics.strength.members.samples import member_text, random_member


def problem(rng):
    return member_text("beam", **random_member("beam", rng.random()))
