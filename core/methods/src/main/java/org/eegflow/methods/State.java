package org.eegflow.methods;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Named numbers, arrays, texts and nested states: all that a fitted method or a running filter
 * remembers. Equal contents give equal bytes. Arrays are shared, not copied, so never change one
 * that was put in or read out.
 */
public final class State {
  public static final State EMPTY = builder().build();

  private final SortedMap<String, StateEntry> entries;

  State(SortedMap<String, StateEntry> entries) {
    this.entries = entries;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Reads what {@link #toBytes} wrote; damaged bytes give a {@link MethodException}. */
  public static State fromBytes(byte[] bytes) {
    return StateCodec.read(bytes);
  }

  public byte[] toBytes() {
    return StateCodec.write(this);
  }

  SortedMap<String, StateEntry> entries() {
    return entries;
  }

  public boolean has(String key) {
    return entries.containsKey(key);
  }

  public double number(String key) {
    return doubles(key)[0];
  }

  public long whole(String key) {
    return longs(key)[0];
  }

  public int integer(String key) {
    return Math.toIntExact(whole(key));
  }

  public String text(String key) {
    return texts(key).get(0);
  }

  public State state(String key) {
    return states(key).get(0);
  }

  public double[] doubles(String key) {
    return doubleRows(key)[0];
  }

  public float[] floats(String key) {
    return floatRows(key)[0];
  }

  public int[] integers(String key) {
    return Arrays.stream(longs(key)).mapToInt(Math::toIntExact).toArray();
  }

  public long[] longs(String key) {
    return entry(key, StateEntry.Longs.class).values();
  }

  public double[][] doubleRows(String key) {
    return entry(key, StateEntry.Doubles.class).rows();
  }

  public float[][] floatRows(String key) {
    return entry(key, StateEntry.Floats.class).rows();
  }

  public List<String> texts(String key) {
    return entry(key, StateEntry.Texts.class).values();
  }

  public List<State> states(String key) {
    return entry(key, StateEntry.States.class).values();
  }

  private <E extends StateEntry> E entry(String key, Class<E> type) {
    StateEntry entry = entries.get(key);
    if (entry == null || !type.isInstance(entry)) {
      throw new MethodException("the stored state lacks '" + key + "'");
    }
    return type.cast(entry);
  }

  /** Collects the entries of a state. */
  public static final class Builder {
    private final SortedMap<String, StateEntry> entries = new TreeMap<>();

    private Builder() {}

    /** Read with {@link State#number}. */
    public Builder put(String key, double value) {
      return put(key, new double[] {value});
    }

    /** Read with {@link State#whole} or {@link State#integer}. */
    public Builder put(String key, long value) {
      return put(key, new long[] {value});
    }

    public Builder put(String key, String value) {
      return putTexts(key, List.of(value));
    }

    public Builder put(String key, State value) {
      return putStates(key, List.of(value));
    }

    public Builder put(String key, double[] values) {
      return put(key, new double[][] {values});
    }

    public Builder put(String key, float[] values) {
      return put(key, new float[][] {values});
    }

    public Builder put(String key, int[] values) {
      return put(key, Arrays.stream(values).asLongStream().toArray());
    }

    public Builder put(String key, long[] values) {
      return add(key, new StateEntry.Longs(values));
    }

    public Builder put(String key, double[][] rows) {
      return add(key, new StateEntry.Doubles(rows));
    }

    public Builder put(String key, float[][] rows) {
      return add(key, new StateEntry.Floats(rows));
    }

    public Builder putTexts(String key, List<String> values) {
      return add(key, new StateEntry.Texts(List.copyOf(values)));
    }

    public Builder putStates(String key, List<State> values) {
      return add(key, new StateEntry.States(List.copyOf(values)));
    }

    private Builder add(String key, StateEntry entry) {
      entries.put(key, entry);
      return this;
    }

    public State build() {
      return new State(new TreeMap<>(entries));
    }
  }
}
