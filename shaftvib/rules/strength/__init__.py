"""The sizes that the rules ask of shafts and their connections. `criteria/strength` judges them."""
