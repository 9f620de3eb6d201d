/** What a command says and how it ends: text, JSON, progress, signals and exit statuses. */
@NullMarked
package retune.cli.internal.console;

import org.jspecify.annotations.NullMarked;
