package io.github.covermeans.fleet;

import io.github.covermeans.model.Agent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The latest word of each agent that was heard lately. Time is the owner's count of steps. */
final class Neighbours {
  /** How many sessions are remembered beyond their silence, to know their old messages as old. */
  static final int MAX_SESSIONS = 4096;

  /** Keeps rounding from hiding a neighbour whose ball just touches the owner's. */
  private static final double TOUCH = 1 + 1e-9;

  private static final int RECENT_PER_SILENCE = 8;

  private record Word(Message message, long heardAt) {}

  private final int silence;

  /** Sorted, so that no result depends on the order in which messages came. */
  private final Map<String, Word> latest = new TreeMap<>();

  private final Map<Long, Long> highestNumbers = new LinkedHashMap<>(16, 0.75f, true);

  Neighbours(int silence) {
    this.silence = silence;
  }

  boolean knowsSessionOf(Message message) {
    return highestNumbers.containsKey(message.session());
  }

  /**
   * Takes a message in, unless one as new was already heard from its session. Sessions have no
   * order: should a straggler from before a restart displace the new session, the next message of
   * the new one sets that right.
   */
  boolean hear(Message message, long now) {
    if (message.number() <= highestNumbers.getOrDefault(message.session(), 0L)) {
      return false;
    }
    highestNumbers.put(message.session(), message.number());
    if (highestNumbers.size() > MAX_SESSIONS) {
      highestNumbers.remove(highestNumbers.keySet().iterator().next());
    }
    latest.put(message.sender().id(), new Word(message, now));
    return true;
  }

  /** Forgets those that have been silent for too long, and returns their last messages. */
  List<Message> forgetSilent(long now) {
    List<Message> forgotten = new ArrayList<>();
    for (Word word : latest.values()) {
      if (now - word.heardAt >= silence) {
        forgotten.add(word.message);
      }
    }
    forgotten.forEach(last -> latest.remove(last.sender().id()));
    return forgotten;
  }

  /** Returns those of the messages that are too recent for their senders to have likely failed. */
  List<Message> recent(List<Message> messages, long now) {
    List<Message> recent = new ArrayList<>(messages.size());
    for (Message message : messages) {
      Word word = latest.get(message.sender().id());
      if (word != null && now - word.heardAt <= silence / RECENT_PER_SILENCE) {
        recent.add(message);
      }
    }
    return recent;
  }

  List<Message> all() {
    List<Message> all = new ArrayList<>(latest.size());
    latest.values().forEach(word -> all.add(word.message));
    return all;
  }

  /** Returns the messages of those that could sense a PoI which the agent senses. */
  static List<Message> overlapping(Agent self, Collection<Message> messages) {
    List<Message> overlapping = new ArrayList<>(messages.size());
    for (Message message : messages) {
      double radii = self.sensingRadius() + message.sender().sensingRadius();
      if (self.position().isWithin(radii * TOUCH, message.position())) {
        overlapping.add(message);
      }
    }
    return overlapping;
  }
}
