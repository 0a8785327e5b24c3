#!/usr/bin/env python3
"""Prints the predictions on eeg.predictions, one JSON object a line."""

import argparse
import itertools
import json
from typing import Iterator, Mapping, TypedDict, cast

from confluent_kafka import OFFSET_BEGINNING, OFFSET_END
from eeg_topics import Codec, add_kafka_flags, kafka_settings, open_topic, records


class Prediction(TypedDict):
    """The main fields of schemas/src/main/avro/Prediction.avsc."""

    recording: str
    run: str
    classifier: str
    model: str
    name: str | None
    start: float
    end: float
    label: str | None
    score: float | None
    scores: dict[str, float]
    scope: str


def predictions(
    settings: Mapping[str, str], from_start: bool, prefix: str = "eeg"
) -> Iterator[Prediction]:
    """Each prediction once, in order for each recording and classifier."""
    codec = Codec(settings, prefix)
    offset = OFFSET_BEGINNING if from_start else OFFSET_END
    consumer = open_topic(settings, f"{prefix}.predictions", offset)
    try:
        for record in records(consumer, follow=True):
            fields = codec.decode("Prediction", record.value() or b"")
            # A scope marks the private traffic of somebody's `eegflow run`.
            if fields is not None and not fields["scope"]:
                yield cast(Prediction, fields)
    finally:
        consumer.close()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--from-start", action="store_true", help="old ones too")
    parser.add_argument("--count", type=int, metavar="N", help="stop after so many")
    add_kafka_flags(parser)
    flags = parser.parse_args()
    settings = kafka_settings(flags.kafka, flags.kafka_config)
    try:
        for each in itertools.islice(
            predictions(settings, flags.from_start, flags.prefix), flags.count
        ):
            print(json.dumps(each), flush=True)
    except KeyboardInterrupt:
        pass


if __name__ == "__main__":
    main()
