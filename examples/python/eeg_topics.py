"""What a Kafka client needs to speak to eegflow: its settings and its Avro messages.

A message is the bytes C3 01, eight bytes that identify its schema, then the Avro
record. The topic eeg.schemas holds each schema under those eight bytes.
"""

import argparse
import io
import json
from pathlib import Path
from typing import Iterator, Mapping, NamedTuple

import avro.io
import avro.schema
from confluent_kafka import (
    OFFSET_BEGINNING,
    Consumer,
    KafkaError,
    KafkaException,
    Message,
    TopicPartition,
)

MARKER = b"\xc3\x01"
HEADER_LENGTH = 10
TIMEOUT_SECONDS = 15


def add_kafka_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--kafka", required=True, metavar="HOSTS")
    parser.add_argument(
        "--prefix", default="eeg", metavar="P", help="topics are P.samples and so on"
    )
    parser.add_argument(
        "--kafka-config",
        type=Path,
        metavar="FILE",
        help="librdkafka settings as key=value lines, for TLS and SASL",
    )


def kafka_settings(hosts: str, file: Path | None) -> dict[str, str]:
    settings = {"bootstrap.servers": hosts}
    for line in file.read_text().splitlines() if file else []:
        key, equals, value = line.partition("=")
        if equals and not key.lstrip().startswith("#"):
            settings[key.strip()] = value.strip()
    return settings


def open_topic(settings: Mapping[str, str], topic: str, offset: int) -> Consumer:
    """A consumer of every partition, in no group, that sees committed records only."""
    consumer = Consumer(
        {
            **settings,
            "group.id": "unused",  # librdkafka wants one, even if nothing is committed
            "enable.auto.commit": "false",
            "enable.partition.eof": "true",
            "isolation.level": "read_committed",
        }
    )
    hosts = settings["bootstrap.servers"]
    try:
        found = consumer.list_topics(topic, TIMEOUT_SECONDS).topics[topic]
    except KafkaException:
        raise SystemExit(f"cannot reach Kafka at {hosts}") from None
    if found.error and found.error.code() == KafkaError.TOPIC_AUTHORIZATION_FAILED:
        raise SystemExit(f"this user may not read {topic}")
    if found.error:
        raise SystemExit(f"{hosts} has no topic {topic}; start eegflow first")
    consumer.assign([TopicPartition(topic, each, offset) for each in found.partitions])
    return consumer


def records(consumer: Consumer, follow: bool) -> Iterator[Message]:
    """Its records for ever, or up to the end of a topic that has one partition."""
    while True:
        record = consumer.poll(0.5 if follow else TIMEOUT_SECONDS)
        if record is None:
            if not follow:
                raise SystemExit("Kafka stopped answering")
        elif not record.error():
            yield record
        elif record.error().code() == KafkaError._PARTITION_EOF:
            if not follow:
                return
        # librdkafka looks for the unused group, which ACLs may hide; reading goes on.
        elif record.error().code() != KafkaError.GROUP_AUTHORIZATION_FAILED:
            raise SystemExit(f"cannot read from Kafka: {record.error().str()}")


class Format(NamedTuple):
    name: str
    defaults: Mapping[str, object]
    schema: avro.schema.Schema


class Codec:
    """Encodes and decodes with the schemas that the cluster has published."""

    def __init__(self, settings: Mapping[str, str], prefix: str = "eeg") -> None:
        self._settings = settings
        self._topic = f"{prefix}.schemas"
        self._by_header: dict[bytes, Format] = {}
        self._load()

    def encode(self, name: str, fields: Mapping[str, object]) -> bytes:
        """A message of the newest schema of this name; missing fields get defaults."""
        headers = [key for key, its in self._by_header.items() if its.name == name]
        if not headers:
            raise SystemExit(f"{self._topic} has no {name} yet; start eegflow first")
        header = headers[-1]
        form = self._by_header[header]
        body = io.BytesIO()
        writer = avro.io.DatumWriter(form.schema)
        writer.write({**form.defaults, **fields}, avro.io.BinaryEncoder(body))
        return header + body.getvalue()

    def decode(self, name: str, message: bytes) -> dict[str, object] | None:
        """The message's fields, or None if it is not of this type."""
        header = message[:HEADER_LENGTH]
        if header.startswith(MARKER) and header not in self._by_header:
            self._load()  # a newer release has started
        form = self._by_header.get(header)
        if form is None or form.name != name:
            return None
        body = avro.io.BinaryDecoder(io.BytesIO(message[HEADER_LENGTH:]))
        return dict(avro.io.DatumReader(form.schema).read(body))

    def _load(self) -> None:
        consumer = open_topic(self._settings, self._topic, OFFSET_BEGINNING)
        for record in records(consumer, follow=False):
            text = record.value().decode()
            described = json.loads(text)
            defaults = {
                field["name"]: field["default"]
                for field in described["fields"]
                if "default" in field
            }
            header = MARKER + bytes.fromhex(record.key().decode())
            self._by_header[header] = Format(
                described["name"], defaults, avro.schema.parse(text)
            )
        consumer.close()
