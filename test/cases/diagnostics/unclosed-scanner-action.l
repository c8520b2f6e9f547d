%%
a  { if (x) { return A; }
b  return B;
