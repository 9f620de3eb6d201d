/** The settings of Kafka's clients, for plain ones and for channels alike. */
@NullMarked
package retune.protocol.internal.kafka;

import org.jspecify.annotations.NullMarked;
