%%
[a-z]+  return ID;
if      return IF;
[0-9]*  return NUM;
\d      return D;
  console.log(1);
