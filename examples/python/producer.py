#!/usr/bin/env python3
"""Sends EEG to eeg.samples, as the driver of an amplifier would.

Reads CSV: a row of channel names, then a row of microvolts for each sample.
"""

import argparse
import csv
import itertools
import struct
import sys
import time
import uuid
from typing import Iterator, Sequence

from confluent_kafka import KafkaError, Message, Producer
from eeg_topics import TIMEOUT_SECONDS, Codec, add_kafka_flags, kafka_settings

BLOCK_SECONDS = 0.1


def parse_row(row: list[str], channels: int) -> list[float]:
    try:
        if len(row) == channels:
            return [float(cell or "nan") for cell in row]
    except ValueError:
        pass
    raise SystemExit(f"expected {channels} numbers in a row, but found {row!r:.200}")


def read_blocks(
    rows: Iterator[list[str]], channels: int, length: int
) -> Iterator[list[list[float]]]:
    samples = (parse_row(row, channels) for row in rows if row)
    while block := list(itertools.islice(samples, length)):
        yield block


def pack(block: Sequence[Sequence[float]]) -> bytes:
    """Little-endian float32, channel after channel."""
    values = [value for channel in zip(*block, strict=True) for value in channel]
    return struct.pack(f"<{len(values)}f", *values)


def stop_on_failure(error: KafkaError | None, _: Message) -> None:
    if error:
        raise SystemExit(f"Kafka did not take a block: {error.str()}")


def send(producer: Producer, topic: str, recording: str, message: bytes) -> None:
    """Waits while the client's queue is full, so that Kafka sets the pace."""
    while True:
        try:
            # The key keeps a recording's blocks in one partition, and so in order.
            producer.produce(topic, message, recording, on_delivery=stop_on_failure)
            producer.poll(0)
            return
        except BufferError:
            producer.poll(0.1)


def parse_flags() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=argparse.FileType(), help="or - for a pipe")
    parser.add_argument("--recording", required=True, metavar="NAME")
    parser.add_argument("--rate", required=True, type=float, metavar="HZ")
    parser.add_argument("--subject", metavar="ID", help="a pseudonym, never a name")
    parser.add_argument("--fast", action="store_true", help="faster than real time")
    add_kafka_flags(parser)
    flags = parser.parse_args()
    if not flags.rate > 0:
        parser.error("--rate must be above 0")
    return flags


def main() -> None:
    flags = parse_flags()
    settings = kafka_settings(flags.kafka, flags.kafka_config)
    codec = Codec(settings, flags.prefix)
    topic = f"{flags.prefix}.samples"
    # murmur2 picks the partition that a Java client would pick for the same key.
    producer = Producer(
        {**settings, "enable.idempotence": "true", "partitioner": "murmur2_random"}
    )
    rows = csv.reader(flags.file)
    channels = [name.strip() for name in next(rows, [])]
    header: dict[str, object] = {
        "recording": flags.recording,
        "run": uuid.uuid4().hex,
        "subject": flags.subject,
        "channels": channels,
        "rate": flags.rate,
    }
    began = time.monotonic()
    sent = 0
    length = max(1, round(BLOCK_SECONDS * flags.rate))
    for block in read_blocks(rows, len(channels), length):
        due = began + (sent + len(block)) / flags.rate
        time.sleep(0 if flags.fast else max(0, due - time.monotonic()))
        fields = {
            **header,
            "firstSample": sent,
            "samples": pack(block),
            "sentAtMicros": time.time_ns() // 1000,
        }
        send(producer, topic, flags.recording, codec.encode("SampleBlock", fields))
        sent += len(block)
    end = {**header, "firstSample": sent, "samples": b"", "last": True}
    send(producer, topic, flags.recording, codec.encode("SampleBlock", end))
    if producer.flush(4 * TIMEOUT_SECONDS):
        raise SystemExit(f"Kafka at {flags.kafka} did not take the last blocks")
    print(f"Sent {sent} samples as run {header['run']}", file=sys.stderr)


if __name__ == "__main__":
    main()
