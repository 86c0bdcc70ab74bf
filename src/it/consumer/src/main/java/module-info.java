module consumer {
  requires io.github.covermeans;
}
