import type { SeenLink } from './link-setting';
import * as words from './link-words';
import * as stems from './stems';
import { anyOf } from './terms';
import { CONFIRMING, IGNORE, namesAccount, PASSWORD, POINTER, PROMOTION } from './topic';

const BLANK_LABEL = anyOf(words.BLANK_LABELS);
const ELSEWHERE = anyOf(`${words.ELSEWHERE}, ${stems.ELSEWHERE}`);
const DISCLAIMER = anyOf(`${words.DISCLAIMERS}, ${stems.IF_NOT}`);
const DISMISSAL = anyOf(words.DISMISSALS);
const LONGEST_BUTTON = 60;
const SHORTER_THAN_HEADLINE = 20;

/** "If this was not you, …", but neither "…, ignore this mail" nor "If the button does not work, …". */
export function isDisclaimed({ lead, label, isRepeated, standsAlone, topic }: SeenLink): boolean {
  if (!DISCLAIMER.test(lead)) return false;
  if (DISMISSAL.test(lead) || IGNORE.test(lead) || (isRepeated && !label)) return false;
  return !(standsAlone && topic.subjectAsks() && (label ? topic.asksForAction(label) : POINTER.test(lead)));
}

/** Whether most of a label is in the subject too, by runs of three characters, so that endings may differ. */
export function echoes(label: string, subject: string): boolean {
  if (label.length > LONGEST_BUTTON || !/ |[^\0-\u2e7f]{4}/.test(label)) return false;
  let shared = 0;
  for (let at = 0; at + 3 <= label.length; at++) shared += Number(subject.includes(label.slice(at, at + 3)));
  return shared >= (label.length - 2) / 2;
}

export const isPersonal = ({ url }: SeenLink): boolean => url.token !== 'none';
/** "Set your password by this link:", then a label about the password. It may come under any subject. */
const leadsToPassword = ({ label, lead, standsAlone }: SeenLink): boolean =>
  standsAlone && PASSWORD.test(label) && PASSWORD.test(lead) && POINTER.test(lead) && !DISCLAIMER.test(lead);
export const labelAsks = (link: SeenLink): boolean =>
  link.label.length <= LONGEST_BUTTON && (link.topic.asksForAction(link.label) || leadsToPassword(link));
/** "Confirm my address" or "Verify", where a headline has "Regulators approve merger". */
export const labelCommands = (link: SeenLink): boolean =>
  labelAsks(link) && (namesAccount(link.label) || link.label.length < SHORTER_THAN_HEADLINE);
const wordsOf = ({ paragraph, label, rest }: SeenLink): string => `${paragraph} ${label} ${rest}`;
export const leadAsks = ({ paragraph, lead, rest, standsAlone, topic }: SeenLink): boolean =>
  topic.asksForAction(`${standsAlone || topic.subjectAsks() ? paragraph : lead} ${rest}`);
export const saysOtherThing = (link: SeenLink): boolean =>
  link.label !== '' && !BLANK_LABEL.test(link.label) && !POINTER.test(link.label) && !labelAsks(link);
export const isLedElsewhere = ({ lead, rest, label }: SeenLink): boolean =>
  label.length < 15 &&
  !IGNORE.test(lead) &&
  ELSEWHERE.test(`${lead.slice(-30).trimEnd().split('\n').at(-1)} ${rest.slice(0, 25)}`);

export function followsRequest(link: SeenLink): boolean {
  const { lead, rest, standsAlone, topic } = link;
  if (saysOtherThing(link) || !namesAccount(wordsOf(link))) return false;
  return topic.asksForAction(`${lead} ${rest}`) || (standsAlone && POINTER.test(lead) && leadAsks(link));
}

/** A notice has a button too, to the settings or the login page, but does not urge anyone to press it. */
export const isUnprompted = (link: SeenLink): boolean =>
  saysOtherThing(link) &&
  !echoes(link.label, link.topic.subject) &&
  !link.url.namesAction &&
  !(link.standsAlone && (POINTER.test(link.paragraph) || link.topic.wasRequested()));

export const isAside = ({ standsAlone, isButton, label, topic }: SeenLink): boolean =>
  !standsAlone && !isButton && PASSWORD.test(label) && !topic.subjectAsks() && !topic.wasRequested();

export const isOffer = ({ label, lead, topic, url }: SeenLink): boolean =>
  !(url.namesAction && url.namesToken) &&
  !topic.subjectAsks() &&
  PROMOTION.test(`${lead} ${label}`) &&
  !(CONFIRMING.test(label) && namesAccount(label));

export const isLabelledElsewhere = (link: SeenLink): boolean =>
  ELSEWHERE.test(link.label) && !(link.url.namesAction && labelAsks(link));

export const isOrdinaryPage = (link: SeenLink): boolean =>
  !isPersonal(link) && !link.url.namesAction && !(labelAsks(link) && link.topic.subjectAsks());

export const isOnly = (link: SeenLink): boolean =>
  isPersonal(link) && link.personalLinks <= 1 && !link.isInFooter && (!link.isMasthead || link.personalLinks === 0);

export const isPointedAt = (link: SeenLink): boolean => POINTER.test(wordsOf(link));

/** "Follow this link, or else ignore this mail." */
export const isSoleChoice = (link: SeenLink): boolean =>
  isOnly(link) &&
  link.standsAlone &&
  !link.label &&
  link.topic.saysIgnore() &&
  isPointedAt(link) &&
  !link.url.leadsToContent();

export const isInNotice = ({ topic, label }: SeenLink): boolean => topic.subjectReports() && !CONFIRMING.test(label);

export const isBesideCode = (link: SeenLink): boolean =>
  link.mailHasCode && !link.url.namesAction && !labelAsks(link) && !(link.standsAlone && POINTER.test(link.paragraph));
