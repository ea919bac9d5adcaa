/** The atoms that lemmas and updates are made of. They come from the shape of the spec alone. */
package dev.whittle.infer.atoms;
