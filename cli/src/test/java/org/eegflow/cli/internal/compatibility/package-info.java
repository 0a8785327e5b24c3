/**
 * Holds today's build to what the first release wrote, accepted and offered. These tests use only
 * commands, public classes and plain Kafka clients, so no change inside should need one edited.
 */
package org.eegflow.cli.internal.compatibility;
