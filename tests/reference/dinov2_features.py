"""Prints what the Transformers library computes, for VisionTransformerTest to compare with.

Usage, after `pip install torch transformers`:
    python tests/reference/dinov2_features.py \\
        > java-engine/src/test/resources/org/landquilt/classify/pretrained/reference-features.txt
"""

import torch
import transformers

# Width and height in pixels, and pixels per token.
CASES = [(40, 24, 8), (272, 264, 8), (28, 52, 4), (96, 64, 16)]
VALUES_PER_CASE = 150
PATCH = 14


def picture(width, height):
    """Red, green and blue from 0 to 1. The test builds the same."""
    y, x = torch.meshgrid(torch.arange(height), torch.arange(width), indexing="ij")
    bands = [(x * (3 + b) + y * 5 + x // 11 * (y // 7) * 37 + 80 * b) % 256 for b in range(3)]
    return torch.stack(bands).double() / 255


def features(model, width, height, token_side):
    """By row of tokens, column and feature."""
    rows, columns = height // token_side, width // token_side
    mean = torch.tensor([0.485, 0.456, 0.406]).view(3, 1, 1)
    deviation = torch.tensor([0.229, 0.224, 0.225]).view(3, 1, 1)
    pixels = torch.nn.functional.interpolate(
        ((picture(width, height) - mean) / deviation)[None].float(),
        size=(rows * PATCH, columns * PATCH),
        mode="bicubic",
    )
    states = model(pixels, output_hidden_states=True).hidden_states
    layers = [model.layernorm(states[layer])[0, 1:] for layer in (4, 8, 12)]
    return torch.cat(layers, dim=1).view(rows, columns, -1)


@torch.no_grad()
def main():
    model = transformers.Dinov2Model.from_pretrained("facebook/dinov2-small").eval()
    torch.manual_seed(1)
    print(f"# From tests/reference/dinov2_features.py with Transformers {transformers.__version__}")
    print("# width height token-side column row feature value")
    for case in CASES:
        values = features(model, *case)[:32, :32]
        for _ in range(VALUES_PER_CASE):
            row, column, feature = (int(torch.randint(size, ())) for size in values.shape)
            print(*case, column, row, feature, f"{values[row, column, feature]:.5f}")


if __name__ == "__main__":
    main()
