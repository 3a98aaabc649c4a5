"""Where a currency's label goes, in the window, on paper and in the terminal alike."""


def with_currency(amount: str, currency: str) -> str:
    """A sign such as £ stands before the written amount, and a code such as EUR after it."""
    if currency[-1:].isalpha() or currency.endswith("."):
        return f"{amount} {currency}"
    digits = amount.lstrip("+−-")
    return amount.removesuffix(digits) + currency + digits
