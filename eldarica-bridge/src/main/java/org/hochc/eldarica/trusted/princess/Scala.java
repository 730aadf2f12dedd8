package org.hochc.eldarica.trusted.princess;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Converts between Java's collections and Scala's. */
public final class Scala {
  private Scala() {}

  public static <T> scala.collection.immutable.List<T> list(Collection<? extends T> elements) {
    scala.collection.mutable.ListBuffer<T> buffer = new scala.collection.mutable.ListBuffer<>();
    elements.forEach(buffer::addOne);
    return buffer.toList();
  }

  public static <T> scala.collection.immutable.Set<T> set(Collection<? extends T> elements) {
    return Scala.<T>list(elements).toSet();
  }

  public static <K, V> scala.collection.immutable.Map<K, V> map(Map<K, V> entries) {
    return scala.collection.immutable.Map$.MODULE$.from(
        scala.jdk.javaapi.CollectionConverters.asScala(entries));
  }

  public static <T> List<T> elements(scala.collection.IterableOnce<T> collection) {
    List<T> elements = new ArrayList<>();
    for (scala.collection.Iterator<T> rest = collection.iterator(); rest.hasNext(); ) {
      elements.add(rest.next());
    }
    return elements;
  }
}
