import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Unstuffer } from './unstuffer';

function unstuff(pieces: string[]) {
  const unstuffer = new Unstuffer();
  let mail = '';
  for (const [index, piece] of pieces.entries()) {
    const { bytes, rest } = unstuffer.push(Buffer.from(piece));
    mail += bytes;
    if (rest) return { mail, rest: rest + pieces.slice(index + 1).join('') };
  }
  return null;
}

const fragment = fc.constantFrom('.', '..', '\r', '\n', '\r\n', '\r\n.', '\0', 'a', 'a'.repeat(29), 'a'.repeat(60));
const pieces = fc.array(
  fc.array(fragment, { minLength: 1, maxLength: 4 }).map((parts) => parts.join('')),
  { maxLength: 14 },
);

it('ends at the first CRLF dot CRLF and nowhere else, however the bytes are cut', () => {
  fc.assert(
    fc.property(pieces, (cut) => {
      const wire = cut.join('');
      const end = `\r\n${wire}`.indexOf('\r\n.\r\n');
      const wanted =
        end < 0 ? null : { mail: wire.slice(0, end).replace(/(^|\n)\.\./g, '$1.'), rest: wire.slice(end + 3) };
      expect([unstuff(cut), unstuff([wire]), unstuff([...wire])]).toEqual([wanted, wanted, wanted]);
    }),
    { seed: 5321, numRuns: 5000 },
  );
});

it('gives back any mail whose client doubled its dots', () => {
  fc.assert(
    fc.property(pieces, (cut) => {
      const mail = `${cut.join('')}\r\n`;
      expect(unstuff([`${mail.replace(/(^|\n)\./g, '$1..')}.\r\n`])).toEqual({ mail, rest: '' });
    }),
    { seed: 5321, numRuns: 2000 },
  );
});
