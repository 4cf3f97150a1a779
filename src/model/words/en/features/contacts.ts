export const CONTACTS_FEATURE = {
  'contacts.badName': 'Enter a name of 1 to {most} characters.',
  'contacts.addressTaken': 'This address is already saved, as {name}.',
  'contacts.nameTaken': 'Another contact on {network} has this name. Choose another.',
  'contacts.badIban': 'This is not an IBAN, or has a wrong digit. Copy it again from its source.',
  'contacts.badAccount': '{id} is not an account id. Enter an IBAN or an account number.',
  'contacts.ibanTaken': 'This IBAN is already saved, for {name}.',
  'contacts.accountTaken': 'The account {id} is already saved, for {name}.',
} as const;
