package dev.resistivity.spark.internal.driver;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/** What travels through Spark. It goes by Java's serialisation even where Spark uses Kryo, which cannot make records. */
@DefaultSerializer(JavaSerializer.class)
record Parcel<T>(T content) implements Serializable {}
