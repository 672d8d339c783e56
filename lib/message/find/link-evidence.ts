import { type Evidence, VETO } from './evidence';
import type { SeenLink } from './link-setting';
import * as signs from './link-signs';

/** What makes a link the one that a mail was sent for. docs/codes.md explains how to change it. */
export const LINK_EVIDENCE = Object.freeze<Evidence<SeenLink>[]>([
  // The URL. Behind a click tracker every link has a token and none names an action.
  [VETO, 'leads to help, settings, a refusal or a file', ({ url }) => url.leadsElsewhere()],
  [VETO, 'is labelled as help, settings or a refusal', signs.isLabelledElsewhere],
  [2, 'has a token', signs.isPersonal],
  [-3, 'has no token', (link) => !signs.isPersonal(link)],
  [-8, 'has neither a token nor an action', signs.isOrdinaryPage],
  [2, 'calls its token one', ({ url }) => url.namesToken],
  [4, 'names an action', ({ url }) => url.namesAction],
  [4, 'names an action beside a long token', ({ url }) => url.namesAction && url.token === 'long'],
  [-6, 'leads to an order, a post or the like', ({ url }) => url.leadsToContent()],

  // Its place.
  [1, 'stands alone', ({ standsAlone }) => standsAlone],
  [1, 'is drawn as a button', ({ isButton }) => isButton],
  [3, 'is given again as text', ({ isRepeated }) => isRepeated],
  [2, 'is the only link with a token', signs.isOnly],
  [1, 'echoes the subject', ({ label, topic }) => signs.echoes(label, topic.subject)],
  [-4, 'is the header or a bare image', (link) => link.isMasthead && !signs.labelAsks(link)],
  [-4, 'is in the footer', ({ isInFooter }) => isInFooter],
  [-2, 'is one of many', ({ personalLinks }) => personalLinks > 12],

  // Its wording.
  [4, 'has a label that asks for an action', signs.labelAsks],
  [4, 'has a label that is a command', signs.labelCommands],
  [-2, 'has a label that says something else', signs.saysOtherThing],
  [-3, 'is not called for', signs.isUnprompted],
  [3, 'follows words that ask for an action', signs.leadAsks],
  [3, 'follows a request about an account', signs.followsRequest],
  [2, 'is pointed at', signs.isPointedAt],
  [2, 'is the one thing to do, unless the mail is ignored', signs.isSoleChoice],
  [-5, 'follows words of help or settings', (link) => signs.isLedElsewhere(link) && !signs.labelAsks(link)],
  [VETO, 'is an offer', signs.isOffer],
  [-6, 'offers a new password in passing', signs.isAside],
  [VETO, 'is for someone who did not ask', signs.isDisclaimed],

  // The mail.
  [5, 'the subject asks for an action', ({ topic }) => topic.subjectAsks()],
  [2, 'the mail may be ignored or will expire', ({ topic }) => topic.saysIgnore() || topic.saysSingleUse()],
  [-8, 'the subject reports what is done', signs.isInNotice],
  [-4, 'the subject is of a thread or a digest', ({ topic }) => topic.subjectQuotes()],
  [-4, 'the subject is about trade', ({ topic }) => topic.subjectTrades()],
  [-2, 'the mail has prices', ({ topic }) => topic.hasPrice()],
  [-4, 'the mail brings a code instead', signs.isBesideCode],
]);
