"""Times the pretrained network in the engine and in ONNX Runtime, on one tile and one thread.

Usage: python3 -m benchmarks.network CLASS_PATH, which holds the engine and its tests.
It needs the packages onnx, onnxruntime, safetensors and huggingface_hub.
"""

from __future__ import annotations

import argparse
import statistics
import subprocess
import sys
import time

import numpy as np
import onnx
import onnxruntime
from huggingface_hub import hf_hub_download
from onnx import helper, numpy_helper
from safetensors.numpy import load_file

# The side for which the position embeddings were learnt, so that neither has to resize them.
SIDE = 37
PATCH = 14
WIDTH = 384
RUNS = 5
JAVA = ["java", "-XX:+UseParallelGC", "-XX:FreqInlineSize=60", "-XX:InlineSmallCode=700"]
VECTOR_API = ["--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"]


class Graph:
    """DINOv2-small with ONNX Runtime's own fused operators, which are its fastest."""

    def __init__(self, weights: dict[str, np.ndarray]) -> None:
        self.weights = weights
        self.nodes: list[onnx.NodeProto] = []
        self.constants: list[onnx.TensorProto] = []

    def add(self, operator: str, *inputs: str | np.ndarray, **attributes: object) -> str:
        names = [each if isinstance(each, str) else self.constant(each) for each in inputs]
        output = f"node{len(self.nodes)}"
        self.nodes.append(helper.make_node(operator, names, [output], **attributes))
        return output

    def constant(self, values: np.ndarray) -> str:
        name = f"constant{len(self.constants)}"
        self.constants.append(numpy_helper.from_array(values, name))
        return name

    def parameters(self, name: str) -> tuple[np.ndarray, np.ndarray]:
        return self.weights[f"{name}.weight"], self.weights[f"{name}.bias"]

    def linear(self, x: str, name: str, scale: np.ndarray | int = 1) -> str:
        weight, bias = self.parameters(name)
        return self.add("Add", self.add("MatMul", x, weight.T * scale), bias * scale)

    def norm(self, x: str, name: str) -> str:
        return self.add("LayerNormalization", x, *self.parameters(name), epsilon=1e-6)

    def layer(self, x: str, name: str) -> str:
        scales = [self.weights[f"{name}.layer_scale{n}.lambda1"] for n in (1, 2)]
        y = self.norm(x, f"{name}.norm1")
        parts = [
            self.linear(y, f"{name}.attention.attention.{p}") for p in ("query", "key", "value")
        ]
        y = self.add("MultiHeadAttention", *parts, num_heads=6, domain="com.microsoft")
        x = self.add("Add", x, self.linear(y, f"{name}.attention.output.dense", scales[0]))
        y = self.linear(self.norm(x, f"{name}.norm2"), f"{name}.mlp.fc1")
        y = self.add("Gelu", y, domain="com.microsoft")
        return self.add("Add", x, self.linear(y, f"{name}.mlp.fc2", scales[1]))

    def model(self) -> onnx.ModelProto:
        projection = self.parameters("embeddings.patch_embeddings.projection")
        x = self.add("Conv", "picture", *projection, strides=[PATCH, PATCH])
        x = self.add("Transpose", self.add("Reshape", x, np.array([1, WIDTH, -1])), perm=[0, 2, 1])
        x = self.add("Concat", self.weights["embeddings.cls_token"], x, axis=1)
        x = self.add("Add", x, self.weights["embeddings.position_embeddings"])
        for layer in range(12):
            x = self.layer(x, f"encoder.layer.{layer}")
        shape = [1, 3, SIDE * PATCH, SIDE * PATCH]
        picture = helper.make_tensor_value_info("picture", onnx.TensorProto.FLOAT, shape)
        tokens = helper.make_tensor_value_info(
            self.norm(x, "layernorm"), onnx.TensorProto.FLOAT, None
        )
        graph = helper.make_graph(self.nodes, "dinov2", [picture], [tokens], self.constants)
        opsets = [helper.make_opsetid("", 17), helper.make_opsetid("com.microsoft", 1)]
        return helper.make_model(graph, opset_imports=opsets, ir_version=8)


def time_peer() -> tuple[float, float]:
    """The median seconds after the first run, and the last feature of the first token."""
    weights = load_file(hf_hub_download("facebook/dinov2-small", "model.safetensors"))
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    session = onnxruntime.InferenceSession(Graph(weights).model().SerializeToString(), options)
    side = SIDE * PATCH
    picture = np.tile(np.sin(np.arange(side * side)).reshape(side, side), (1, 3, 1, 1))
    seconds = []
    for _ in range(RUNS):
        start = time.perf_counter()
        [tokens] = session.run(None, {"picture": picture.astype(np.float32)})
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds[1:]), float(tokens[0, 1, -1])


def time_engine(class_path: str, options: list[str]) -> tuple[float, float]:
    """As `time_peer`."""
    main_class = "org.landquilt.classify.pretrained.NetworkTiming"
    command = [*JAVA, *options, "-cp", class_path, main_class, str(SIDE), str(RUNS)]
    lines = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    runs = [[float(word) for word in line.split()] for line in lines.splitlines()]
    return statistics.median(seconds for seconds, _ in runs[1:]), runs[-1][1]


def main() -> None:
    parser = argparse.ArgumentParser(description="Times the network beside ONNX Runtime.")
    parser.add_argument("class_path")
    class_path = parser.parse_args().class_path
    peer_seconds, peer_feature = time_peer()
    print("| Runtime | Seconds a tile | Ratio |\n|---|---|---|")
    print(f"| ONNX Runtime {onnxruntime.__version__} | {peer_seconds:.2f} | 1 |")
    for name, options in (("Vector API", VECTOR_API), ("plain loops", [])):
        seconds, feature = time_engine(class_path, options)
        if abs(feature - peer_feature) > 1e-2:
            sys.exit(f"The engine computed {feature} where ONNX Runtime has {peer_feature}.")
        print(f"| Landquilt, {name} | {seconds:.2f} | {seconds / peer_seconds:.2f} |")


if __name__ == "__main__":
    main()
