"""How the bearings carry the shaft: contact, elastic linings and oil films."""
