/** What a URL says of itself. Paths and parameters stay English in every language. */
export interface UrlSigns {
  /** Whether a part of it is made for one reader: `long` when nobody could guess that part. */
  token: 'none' | 'short' | 'long';
  /** Whether the token is called one, as in `?token=`. */
  namesToken: boolean;
  namesAction: boolean;
  /** It leads to help, settings, a refusal or a file. This and the next are asked only of the few links that are weighed. */
  leadsElsewhere(): boolean;
  /** It leads to an order, a post or the like, whose address may well be hard to guess. */
  leadsToContent(): boolean;
}

const NO_PAGE = /^(mailto|tel|sms|callto|facetime|geo|maps|webcal|ftp):|^[^?]*\.(png|jpe?g|gif|svg|pdf|ics|zip)(\?|$)/i;
const ACTION =
  /verif|confirm|activat|validat|reset|recover|forgot|magic|passwordless|invit|unlock|accept|redeem|passw(or)?d|pwd\b|opt[-_]?in|oobcode|action[-_]token|one[-_]?time|\b(doi|otp|pw|action=rp)\b/i;
/** Every newsletter links to these, so they count only beside a token that is called one, ends the path or follows `auth`. */
const ENTRANCE = /log[-_]?[io]n|sign[-_]?(in|up)|regist|\bauth|callback|session|\bjoin|enrol|onboard|\bsetup|\binit/i;
const TOKEN_NAME = /[?&#;][\w-]{0,30}(token|key|code|hash|sig|signature|secret|ticket|nonce|otp|jwt|auth)=[^&]/i;
const ID_NAME = /[?&#;](\w{0,30}id|[a-z])=[^&]|=[a-z]{0,30}\d/i;
const ELSEWHERE =
  /unsub|opt[-_]?out|preferences|privacy|disavow|not[-_]?(me|my)\b|wrong|report|decline|reject|cancel|revoke|revert|undo\b|deny|invalidate|deactivat|abuse|(?<!un)lock[-_]?account|web[-_]?(view|version)|view[-_]?(in|online)/i;
/** A help desk has accounts to confirm too. */
const READING = /\b(terms|legal|help|support|blog|docs|articles?|faq|hc)([./]|$)/i;
const OTHER_ACTION = /[?&](action|do|mode|type|op)=(unsub|opt[-_]?out|decline|reject|cancel|deny)/i;
const CONTENT =
  /\b(orders?|invoices?|receipts?|checkouts?|cart|bookings?|reservations?|shipments?|tracking|products?|issues|pull|merge_requests|commits?|posts?|comments?|topics?|calendar|events?|surveys?|downloads?|exports?|notifications?)\b/i;
/** A title made into a path. */
const SLUG = /\/(?:[a-z]{1,20}-){3}[a-z]/;
const CHANGE_OF_KIND = /[a-z](?=[A-Z])|\d(?=[A-Za-z])|[A-Za-z](?=\d)/g;

/** Words and slugs seldom change between small letters, capitals and digits, and random text does all the time. */
function isLongToken(piece: string): boolean {
  return /[A-Za-z0-9]{20}/.test(piece) || (piece.slice(0, 64).match(CHANGE_OF_KIND)?.length ?? 0) >= 4;
}

const isShortToken = (piece: string): boolean => piece.length >= 5 && /\d|[a-z][A-Z][a-z]*[A-Z]/.test(piece);

/** Some click trackers and link scanners carry the real address, encoded, in their own. */
function unwrapped(url: string): string {
  const inner = /(?:\/C?L0\/|[?&](?:url|u|q)=)(https?(?::|%3A)%2F%2F[^&/]+)/i.exec(url)?.[1];
  return inner?.replace(/%([2-7][0-9a-f])/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))) ?? url;
}

export function signsOf(url: string): UrlSigns {
  const address = unwrapped(url).replace(
    /^https?:\/\/[^/?#]*|\b(utm_[a-z]+|e?mail|redirect\w{0,5}|next|continue\w{0,3}|return\w{0,4})=[^&#]*/gi,
    '',
  );
  // A long token spells short words by chance.
  const words = address.replace(/[^/?&=#;]{16,}/g, (piece) => (isLongToken(piece) ? '0' : piece));
  const hasLong = words !== address;
  const [path = ''] = words.split('?', 1);
  const namesToken = TOKEN_NAME.test(words);
  const hasToken = hasLong || namesToken || ID_NAME.test(words) || words.split(/[^A-Za-z0-9]+/).some(isShortToken);
  const namesAction = ACTION.test(words) || (ENTRANCE.test(words) && (namesToken || /\/0\/?$|auth\/0\//.test(path)));
  const isReading = (): boolean => READING.test(path) && !(namesAction && namesToken);
  return {
    token: hasLong ? 'long' : hasToken ? 'short' : 'none',
    namesToken,
    namesAction,
    leadsElsewhere: () => isReading() || NO_PAGE.test(url) || ELSEWHERE.test(path) || OTHER_ACTION.test(words),
    leadsToContent: () => CONTENT.test(path) || (SLUG.test(path) && !hasLong && !namesToken),
  };
}
