package org.hochc.eldarica;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Converts between Java's collections and Scala's. */
final class Scala {
  private Scala() {}

  static <T> scala.collection.immutable.List<T> list(Collection<? extends T> elements) {
    scala.collection.mutable.ListBuffer<T> buffer = new scala.collection.mutable.ListBuffer<>();
    elements.forEach(buffer::addOne);
    return buffer.toList();
  }

  static <T> scala.collection.immutable.Set<T> set(Collection<? extends T> elements) {
    return Scala.<T>list(elements).toSet();
  }

  static <K, V> scala.collection.immutable.Map<K, V> emptyMap() {
    return scala.collection.immutable.Map$.MODULE$.empty();
  }

  static <T> List<T> elements(scala.collection.IterableOnce<T> collection) {
    List<T> elements = new ArrayList<>();
    for (scala.collection.Iterator<T> rest = collection.iterator(); rest.hasNext(); ) {
      elements.add(rest.next());
    }
    return elements;
  }
}
