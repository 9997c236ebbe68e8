# SPDX-License-Identifier: GPL-2.0-only
"""A device tree that can be edited in memory."""

from __future__ import annotations

import struct
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import libfdt  # type: ignore[import]


def cells(*values: int) -> bytes:
    return struct.pack(f">{len(values)}I", *values)


def strings(*values: str) -> bytes:
    return b"".join(value.encode() + b"\0" for value in values)


@dataclass(eq=False)
class Node:
    name: str
    properties: dict[str, bytes] = field(default_factory=dict)
    children: list[Node] = field(default_factory=list)

    def child(self, name: str) -> Node | None:
        return next((child for child in self.children if child.name == name), None)

    def ensure(self, name: str) -> Node:
        """The child of this name, which is added if there is none."""
        child = self.child(name)
        if not child:
            child = Node(name)
            self.children.append(child)
        return child

    def at(self, path: str) -> Node:
        node = self
        for name in filter(None, path.split("/")):
            child = node.child(name)
            if not child:
                raise LookupError(f"there is no node {path}")
            node = child
        return node

    def labelled(self, label: str) -> Node:
        return self.at(self.at("__symbols__").strings(label)[0])

    def walk(self, path: str = "") -> Iterator[tuple[str, Node]]:
        yield path or "/", self
        for child in self.children:
            yield from child.walk(f"{path}/{child.name}")

    def phandles(self) -> dict[int, Node]:
        return {node.cell("phandle"): node for _, node in self.walk()
                if "phandle" in node.properties}

    def cell(self, name: str, offset: int = 0) -> int:
        return int.from_bytes(self.properties[name][offset:offset + 4], "big")

    def set_cell(self, name: str, offset: int, value: int) -> None:
        old = self.properties.get(name, b"").ljust(offset + 4, b"\0")
        self.properties[name] = old[:offset] + cells(value) + old[offset + 4:]

    def strings(self, name: str) -> list[str]:
        return self.properties[name].decode().split("\0")[:-1]

    def copy(self) -> Node:
        return Node(self.name, dict(self.properties), [child.copy() for child in self.children])

    def flat(self) -> dict[str, bytes]:
        """Every property of the tree, by "path:name"."""
        return {f"{path}:{name}": value for path, node in self.walk()
                for name, value in node.properties.items()}


def load(path: Path) -> Node:
    blob = libfdt.FdtRo(path.read_bytes())

    def read(offset: int) -> Node:
        node = Node(blob.get_name(offset))
        at = blob.first_property_offset(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            value = blob.get_property_by_offset(at)
            node.properties[value.name] = bytes(value)
            at = blob.next_property_offset(at, libfdt.QUIET_NOTFOUND)
        at = blob.first_subnode(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            node.children.append(read(at))
            at = blob.next_subnode(at, libfdt.QUIET_NOTFOUND)
        return node

    return read(0)


def save(root: Node, path: Path) -> None:
    blob = libfdt.FdtSw()

    def write(node: Node) -> None:
        with blob.add_node(node.name):
            for name, value in node.properties.items():
                blob.property(name, value)
            for child in node.children:
                write(child)

    blob.finish_reservemap()
    write(root)
    path.write_bytes(blob.as_fdt().as_bytearray())
