"""ASCII names for the letters that a ring's variables may have."""

import unicodedata


def letter_name(letter: str) -> str:
    """gamma for γ, and Gamma for Γ."""
    name = unicodedata.name(letter, f"u{ord(letter):x}").split()[-1].lower().replace("lamda", "lambda")
    return name.capitalize() if letter.isupper() else name


def identifier(variable: str) -> str:
    """A ring's variable as a program can spell it: gamma for γ. Python has reserved the word lambda."""
    name = "".join(letter if letter.isascii() else letter_name(letter) for letter in variable)
    return "lambda_" if name == "lambda" else name
