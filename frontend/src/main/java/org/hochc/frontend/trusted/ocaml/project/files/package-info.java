/** Access to the files and folders around a program. */
@NullMarked
package org.hochc.frontend.trusted.ocaml.project.files;

import org.jspecify.annotations.NullMarked;
