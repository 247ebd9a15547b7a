\\ Curves whose endomorphism ring only relations can prove, with |t² − 4q| near 2^bits.
\\ Each function prints a native curve file with the order, from PARI's seeded generator.

curve_file(p, modulus, ainvs, order, claims) =
{
  printf("{\"p\": \"%d\", %s\"ainvs\": [\"%s\"], \"order\": \"%d\"%s}\n", p,
    if (modulus, Str("\"modulus\": \"", modulus, "\", "), ""),
    strjoin([Str(a) | a <- ainvs], "\", \""), order, claims);
}

\\ Primes inert in Q(√−11), of about 14 bits, whose product is near 2^bits.
inert_primes(bits) =
{
  my(chosen = [], l);
  forstep(left = max(1, round(bits / 14)), 1, -1,
    until (kronecker(-11, l) == -1 && !setsearch(Set(chosen), l),
      l = nextprime(2^(bits / left + random(1.) / 2 - 1/4)));
    chosen = concat(chosen, l);
    bits -= log(l) / log(2));
  chosen;
}

\\ With ω = (1 + √−11)/2, Frobenius is 1 + vω, so the curve with j = −32768 has 3v² points and all
\\ its v-torsion is rational. An isogeny of inert prime degree descends, so End(E) ends as Z[π].
large_conductor(bits, seed) =
{
  my(degrees, v, p, E, P);
  setrand(seed);
  until (ispseudoprime(p),
    degrees = inert_primes((bits - 1/2 - log(11) / log(2)) / 2);
    v = vecprod(degrees);
    p = 1 + v + 3 * v^2);
  E = ellinit(ellfromj(Mod(-32768, p)));
  if (ellcard(E) != 3 * v^2, E = ellinit(elltwist(E)));
  foreach(degrees, l,
    until (P != [0], P = ellmul(E, random(E), 3 * (v / l)^2));
    E = ellinit(ellisogeny(E, P, 1)));
  curve_file(p, 0, lift(E[1..5]), 3 * v^2, Str(", \"conductor\": \"", v, "\""));
}

\\ A curve over F_p of trace t has t²·(t² − 4p) as its discriminant over F_p². One step down the
\\ 2-volcano leaves the subfield, and with it the free relation that the p-power Frobenius gives.
large_field(bits, seed) =
{
  my(p, g, E, t, r, a, b);
  localbitprec(bits + 64);
  setrand(seed);
  until (p % 4 == 3, p = randomprime([ceil(2^(bits / 2 - 5/4)), ceil(2^(bits / 2 - 1))]));
  g = ffgen(('z^2 + 1) * Mod(1, p));
  \\ The cubic has the roots 0 and a ± bg, of which only the first is in F_p.
  until (t^2 > p / 2 && t^2 < 7 * p / 2,
    [a, b] = [1 + random(p - 1), 1 + random(p - 1)];
    E = ellinit([0, -2 * a, 0, a^2 + b^2, 0], p);
    t = p + 1 - ellcard(E));
  r = ellisogeny(ellinit(lift(E[1..5]), g), [a + b * g, 0 * g], 1);
  curve_file(p, 'z^2 + 1, [(c * g^0).pol | c <- r], (p + 1)^2 - t^2, "");
}
